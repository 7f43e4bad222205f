"""Tags"""
