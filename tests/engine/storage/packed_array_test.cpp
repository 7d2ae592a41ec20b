#include "storage/packed_array.h"

#include "storage/hdf5_record.h"
#include "support/fixtures.h"
#include "support/process.h"

#include <hdf5.h>

#include <fstream>

namespace clusterflip::test {
namespace {

std::vector<double> roughNumbers(std::size_t count) {
    std::mt19937_64 random(count);
    std::vector<double> numbers(count);
    for (double& number : numbers) {
        number = static_cast<double>(random() % 1000);
    }
    return numbers;
}

TEST(PackedArray, ComesBackFromTheTemporaryFileAndFromHdf5AsItWas) {
    const ScratchFolder folder;
    const std::string path = folder.file("array.h5");
    constexpr std::size_t kChunk = PackedArray::kLongestChunk;
    for (const std::size_t length : {std::size_t{1}, std::size_t{5000}, kChunk, kChunk + 3}) {
        const std::vector<double> numbers = roughNumbers(length);
        Record record{{"state/sums", {numbers, true}}};
        spill(record);
        EXPECT_TRUE(record.at("state/sums").plainBytes().empty());
        const std::vector<char> image = hdf5Image(record);
        std::ofstream(path, std::ios::binary).write(image.data(), std::ssize(image));

        Record stored;
        Hdf5File(path).readGroup("state", stored);
        for (const Record* each : {&record, &stored}) {
            std::vector<double> found;
            Archive::from(*each).array("state/sums", found);
            EXPECT_TRUE(found == numbers) << length;
        }
        // Other programs read the file through the library's own decompression.
        std::vector<double> found(length);
        const hid_t file = H5Fopen(path.c_str(), H5F_ACC_RDONLY, H5P_DEFAULT);
        const hid_t dataset = H5Dopen2(file, "state/sums", H5P_DEFAULT);
        EXPECT_GE(H5Dread(dataset, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, found.data()),
                  0);
        H5Dclose(dataset);
        H5Fclose(file);
        EXPECT_TRUE(found == numbers) << length;
    }
}

TEST(PackedArray, NoticesAnyChangedByteThatWouldChangeANumber) {
    const std::vector<double> numbers = roughNumbers(200);
    const PackedArray good(std::as_bytes(std::span(numbers)));
    for (std::size_t place = 0; place < good.packedBytes(); ++place) {
        std::vector<char> chunk = good.chunks().front().read();
        chunk[place] ^= 0x10;
        const std::optional<std::uint32_t> crc =
            PackedArray(200, 200, {SpillableBytes(chunk)}).crc();
        EXPECT_TRUE(!crc || crc == good.crc()) << place;
    }
}

} // namespace
} // namespace clusterflip::test
