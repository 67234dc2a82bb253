"""Loads the translation for the language that QGIS is shown in."""

from __future__ import annotations

from functools import lru_cache
from pathlib import Path

from qgis.core import QgsApplication, QgsSettings
from qgis.PyQt.QtCore import QLocale, QTranslator

from .. import i18n

# QGIS says zh-Hans where the system says zh_CN; neither may fall back to Simplified from Traditional Chinese.
_ALIASES = {"zh": "zh_CN", "zh_Hans": "zh_CN", "zh_Hans_CN": "zh_CN", "zh_Hans_SG": "zh_CN", "zh_SG": "zh_CN"}


class Translation:
    def __init__(self) -> None:
        self._translator = QTranslator()

    def install(self, locale: str | None = None) -> None:
        """`locale` is by default that of QGIS. Without a translation for it, texts stay English."""
        self.remove()
        locale = (locale or _qgis_locale()).replace("-", "_")
        for name in (_ALIASES.get(locale, locale), locale.split("_")[0]):
            path = Path(i18n.__file__).with_name(f"rockscreen_{name}.qm")
            if path.is_file() and self._translator.load(str(path)):
                i18n.use(lru_cache(maxsize=None)(self._translate))
                return

    def remove(self) -> None:
        i18n.use()

    def _translate(self, text: str) -> str:
        # As bytes, because PyQt takes this argument as ASCII otherwise.
        return self._translator.translate(i18n.CONTEXT, text.encode()) or text


def _qgis_locale() -> str:
    """The desktop has chosen its language already, --lang included. `qgis_process` and scripts may not have.

    `QgsApplication.locale` would cut zh_TW down to zh.
    """
    settings = QgsSettings()
    overridden = settings.value("locale/overrideFlag", False, type=bool)
    chosen = settings.value("locale/userLocale", "", type=str) if overridden else ""
    return QgsApplication.instance().translation() or chosen or QLocale.system().name()
