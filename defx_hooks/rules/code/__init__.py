"""Tags against the code"""
