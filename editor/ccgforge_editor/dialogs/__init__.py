"""The windows that open over the main one, such as export, assignment and the key sheet."""
