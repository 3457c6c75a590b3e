# Oracles that share no code with the checker. Each driver takes --first and --count for a longer run.

add_executable(enumerator enumerator.cpp)
