"""The tour of the paper: one page, whose every state is worked out here beforehand."""
