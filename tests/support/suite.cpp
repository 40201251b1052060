#include "tests/support/suite.h"

#include <iostream>
#include <map>
#include <string>

namespace frontlab::test {
namespace {

auto& suites() {
    static std::map<std::string, std::function<std::unique_ptr<QObject>()>> all;
    return all;
}

} // namespace

bool addSuite(const char* name, std::function<std::unique_ptr<QObject>()> make) {
    return suites().emplace(name, std::move(make)).second;
}

int runSuite(int argc, char** argv) {
    if (argc < 2 || !suites().contains(argv[1])) {
        std::cerr << "Name one suite:";
        for (const auto& suite : suites())
            std::cerr << ' ' << suite.first;
        std::cerr << '\n';
        return 2;
    }
    return QTest::qExec(suites().at(argv[1])().get(), argc - 1, argv + 1);
}

} // namespace frontlab::test
