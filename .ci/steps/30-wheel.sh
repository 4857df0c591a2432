# The wheel, with no extras, works outside the checkout; so does an install from a git URL.
checkout=$PWD
.venv/bin/python -m build --wheel --outdir "$SCRATCH/dist" . > /dev/null
cd "$SCRATCH"
python3 -m venv clean
clean/bin/pip install --quiet --disable-pip-version-check dist/*.whl
clean/bin/hydrodsl examples pumps/between-two-reservoirs > pump.hyd
clean/bin/hydrodsl check pump.hyd
clean/bin/python -m hydrodsl solve --quiet pump.hyd

clean/bin/pip install --quiet --disable-pip-version-check --force-reinstall --no-deps "git+file://$checkout"
clean/bin/hydrodsl check pump.hyd
clean/bin/pip install --quiet --disable-pip-version-check --force-reinstall --no-deps dist/*.whl
