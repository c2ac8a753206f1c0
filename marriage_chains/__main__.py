from marriage_chains.app import main

main()
