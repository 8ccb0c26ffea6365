from termhouse.cli import main

main()
