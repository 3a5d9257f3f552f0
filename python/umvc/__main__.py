"""`python -m umvc` is the command."""

from umvc_command import main

main()
