/* Creates the marker file from which retry-start learns that Wine has started the program. */
#include <stdio.h>
#include <stdlib.h>

/* Exits if the marker cannot be created, so that no test runs without one. */
__attribute__((constructor)) static void create_start_marker(void) {
    const char *const path = getenv("COSMAC_START_MARKER");
    if (!path)
        return;
    FILE *const marker = fopen(path, "w");
    if (!marker || fclose(marker) != 0) {
        perror(path);
        exit(EXIT_FAILURE);
    }
}
