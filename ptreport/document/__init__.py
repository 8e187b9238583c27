"""Tables, charts, drawings, typesetting and the PDF. It knows no element."""
