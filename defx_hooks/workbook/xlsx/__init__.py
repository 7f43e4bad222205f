"""The xlsx file format. It knows nothing of Pinnacle 21's tabs."""
