"""The baselines of Backes, Hienert and Dietze (2022), as a yardstick for the default method."""
