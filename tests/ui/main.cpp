#include "tests/support/suite.h"
#include "tests/ui/desk.h"

int main(int argc, char** argv) {
    const frontlab::test::Sandbox sandbox;
    return frontlab::test::runSuite(argc, argv);
}
