from prontuario.commands import main

main()
