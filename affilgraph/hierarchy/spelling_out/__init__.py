"""Spells out Web of Science's abbreviated names: "Fac Ingn" is "Facultad de Ingeniería".

`speller` tells whether a name is abbreviated, and by `phrasing` in which language. `language`
restores its words and then their joints, by the weights that `model` loads for the `cues` around.
"""
