workbook: define.xlsx
programs: [programs]
