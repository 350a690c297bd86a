// Programs that run beside a test.
#pragma once

#include <sys/types.h>

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

namespace weft::test {

/// It does not outlive this object, or the test program.
class BackgroundProcess {
public:
    /// Runs a Bash script in `folder`. It should end in `exec`, so that signals reach the program.
    BackgroundProcess(const std::string& script, const std::filesystem::path& folder);
    BackgroundProcess(const BackgroundProcess&) = delete;
    BackgroundProcess& operator=(const BackgroundProcess&) = delete;
    ~BackgroundProcess();

    void signal(int number) const;
    /// Its exit status, or 128 more than the signal that ended it. Empty while it runs.
    std::optional<int> status();
    /// The status, or -1 where it does not end.
    int wait();

private:
    pid_t id_;
    std::optional<int> status_;
};

/// Polls until `condition` holds, and returns whether it came to. It gives up only after a minute,
/// so that a busy machine makes a test slow and does not fail it.
bool eventually(const std::function<bool()>& condition);

}  // namespace weft::test
