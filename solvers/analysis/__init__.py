"""What is done with solvers: explain, verify, and run over years or replicates."""
