"""Windows gives redirected output a code page, which lacks most letters."""

import os
import subprocess
import sys


def test_redirected_output_is_utf8_whatever_the_code_page(tmp_path):
    home = tmp_path / "Łódź 大学"
    variables = {"PYTHONIOENCODING": "cp1252", "AFFILGRAPH_HOME": str(home)}
    command = [sys.executable, "-m", "affilgraph", "doctor"]
    result = subprocess.run(command, env=os.environ | variables, capture_output=True)
    assert result.returncode == 0, result.stderr
    assert home.name in result.stdout.decode()
