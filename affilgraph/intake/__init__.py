"""Takes in the user's files, for the commands and the explorer alike.

An `uploads.Upload` is a file with what the user says of it. `kinds` tells what it holds, `drafts`
reads it, `previews` shows that, `changes` stores it, and `outcomes` says what became of each row.
"""
