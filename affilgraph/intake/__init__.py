"""Takes in the files that are dropped on the explorer: previews them, and adds them as a job."""
