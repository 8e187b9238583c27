"""What each chapter shows. The templates hold its prose and its order."""
