"""Every input and result column, declared once. Parameters, checks, aliases, forms and the reference come from here."""
