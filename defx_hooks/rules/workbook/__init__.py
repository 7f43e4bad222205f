"""The workbook"""
