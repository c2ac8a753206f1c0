"""What a result is shown with: its tables, and the working that a solver attaches."""
