"""The built-in plugins. They import only `hydrodsl.plugin`, as a third party's would."""
