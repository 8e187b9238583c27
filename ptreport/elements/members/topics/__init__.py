"""The design topics. Each reads a member's history, makes its checks and gives what it found."""
