"""A plain GeoPackage table is read and written as whole columns, without a QGIS feature for each row."""
