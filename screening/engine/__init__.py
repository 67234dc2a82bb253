"""A chunk's way from cells to results: the job, its study, each chunk's survey and each mechanism's case."""
