from loadbook_cli.main import main

main()
