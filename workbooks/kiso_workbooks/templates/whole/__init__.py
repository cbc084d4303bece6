"""Whole designs, which join several subjects in one workbook."""
