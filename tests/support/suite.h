#pragma once

#include <QObject>
#include <QTest>

#include <functional>
#include <memory>

namespace frontlab::test {

bool addSuite(const char* name, std::function<std::unique_ptr<QObject>()> make);

/// Runs the suite that the first argument names. Qt Test gets the other arguments.
int runSuite(int argc, char** argv);

} // namespace frontlab::test

/// Registers the Qt Test class of the file `name_test.cpp`.
#define FRONTLAB_SUITE(name, Class)                                                                          \
    [[maybe_unused]] const bool added##Class =                                                               \
        frontlab::test::addSuite(#name, [] { return std::make_unique<Class>(); });
