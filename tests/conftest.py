import os

# Tests run side by side, and the threads that OpenBLAS keeps spinning would slow them several times over.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
