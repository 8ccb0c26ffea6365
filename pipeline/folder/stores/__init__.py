"""The SQLite files that outlive a refresh: review decisions and history."""
