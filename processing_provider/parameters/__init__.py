"""Parameters that several algorithms share: expressions, tables, attitudes and roads."""
