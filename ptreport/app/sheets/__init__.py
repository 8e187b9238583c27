"""The blank stressing record, to print and as a workbook."""
