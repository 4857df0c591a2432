# Beside the wheel alone, a generated plugin and open-channel install, pass their checks and solve their problems.
checkout=$PWD
cd "$SCRATCH"
python3 -m venv plugged
PATH=$SCRATCH/plugged/bin:$PATH
install() { pip install --quiet --disable-pip-version-check "$@"; }
install dist/*.whl pytest

hydrodsl plugin new demo
install ./demo "$checkout/plugins/open-channel"
hydrodsl plugin list | tee plugins.txt
grep -q '^demo  (hydrodsl-demo ' plugins.txt
grep -q '^open-channel  (hydrodsl-open-channel ' plugins.txt

hydrodsl check demo/problems "$checkout/plugins/open-channel/problems"
# Every plugin, built in or not. The built-in ones run all the bundled problems, now with two strangers beside them.
hydrodsl plugin check
(cd demo && pytest -q)
