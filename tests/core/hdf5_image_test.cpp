#include "core/io/hdf5_image.h"
#include "tests/support/physics.h"

namespace frontlab::test {

class Hdf5ImageTest : public QObject {
    Q_OBJECT

    using Shapes = std::vector<std::pair<std::string, std::size_t>>;
    using Contents = std::pair<std::vector<std::string>, std::vector<std::vector<double>>>;

    /// Nothing if the file is refused.
    static std::optional<Contents> contentsOf(const std::string& bytes, const Shapes& datasets) {
        try {
            const Hdf5Image file(bytes);
            Contents contents{{file.text("program"), file.text("scenario")}, {}};
            for (const auto& [name, columns] : datasets)
                contents.second.push_back(file.read<double>(name, columns));
            return contents;
        } catch (const Hdf5Image::Failure&) {
            return std::nullopt;
        }
    }

    /// The letters of a text have no checksum at this level; result files add one for the scenario.
    static bool isRefusedOrHarmless(const std::string& damaged, const Shapes& datasets,
                                    const Contents& sound) {
        const auto read = contentsOf(damaged, datasets);
        const auto sameLength = [](const std::string& a, const std::string& b) {
            return a.size() == b.size();
        };
        return !read ||
               (read->second == sound.second && std::ranges::equal(read->first, sound.first, sameLength));
    }

    /// The first flip of one bit in these bytes that changes what is read; empty if there is none.
    static QString firstHarmfulFlip(std::string bytes, std::size_t first, std::size_t count,
                                    const Shapes& datasets, int bitsPerByte) {
        const Contents sound = contentsOf(bytes, datasets).value();
        for (std::size_t place = first; place < first + count; ++place) {
            for (int flip = 0; flip < bitsPerByte; ++flip) {
                const auto bit = static_cast<char>(1 << (place + flip) % 8);
                bytes[place] = static_cast<char>(bytes[place] ^ bit);
                if (!isRefusedOrHarmless(bytes, datasets, sound))
                    return QString("byte %1 of %2").arg(place - first).arg(bytes.substr(first, 4).c_str());
                bytes[place] = static_cast<char>(bytes[place] ^ bit);
            }
        }
        return {};
    }

    /// More attributes and links than a header holds, so that it has every structure that a result has.
    static std::string newFile(Shapes& datasets) {
        Hdf5Image file;
        file.setText("program", "Frontlab");
        file.setText("scenario", "format = 1\n");
        for (int number = 0; number < 9; ++number) {
            file.setAttribute("attribute " + std::to_string(number), 0.5 * number);
            file.write("sums/" + std::to_string(number), std::vector{1.0 + number, 0.0, -3.5, 4.0}, 2);
        }
        datasets = {{"sums/0", 2}, {"sums/8", 2}};
        return file.bytes();
    }

private slots:
    void noByteOfANewFileCanChangeWhatIsRead() {
        Shapes datasets;
        const std::string bytes = newFile(datasets);
        QCOMPARE(bytes.find("TREE"), std::string::npos);
        QCOMPARE(contentsOf(bytes, datasets).value().first.back(), "format = 1\n");
        QCOMPARE(firstHarmfulFlip(bytes, 0, bytes.size(), datasets, 1), "");
        QCOMPARE(firstHarmfulFlip(bytes, bytes.find("GCOL"), 96, datasets, 8), "");
    }

    void aStretchOfZerosIsFound() {
        Shapes datasets;
        const std::string bytes = newFile(datasets);
        const Contents sound = contentsOf(bytes, datasets).value();
        for (std::size_t place = 0; place + 64 <= bytes.size(); place += 16)
            QVERIFY(isRefusedOrHarmless(std::string(bytes).replace(place, 64, 64, '\0'), datasets, sound));
    }

    void aReleasedFileIsGuardedWhereItHasNoChecksums() {
        const std::string bytes = readBytes(dataFile("format-1/plain/result.h5"), 1 << 20);
        QCOMPARE(firstHarmfulFlip(bytes, bytes.find("GCOL"), 96, {}, 8), "");
        const Shapes datasets{{"sums/moments", 8},         {"sums/window/square", 36},
                              {"sums/populations/sum", 7}, {"sums/populations/square", 7},
                              {"sums/transfers", 3},       {"sums/stripes", 4}};
        int guarded = 0;
        for (auto tree = bytes.find("TREE"); tree != std::string::npos; tree = bytes.find("TREE", tree + 1)) {
            const std::string cut = std::string(bytes).replace(tree, 1, "X");
            for (const auto& dataset : datasets) {
                if (contentsOf(cut, {dataset}))
                    continue;
                QCOMPARE(firstHarmfulFlip(bytes, tree, 96, {dataset}, 8), "");
                ++guarded;
            }
        }
        QCOMPARE(guarded, 6);
    }
};

FRONTLAB_SUITE(hdf5_image, Hdf5ImageTest)

} // namespace frontlab::test

#include "hdf5_image_test.moc"
