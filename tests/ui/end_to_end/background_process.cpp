#include "tests/ui/end_to_end/background_process.h"

#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <system_error>
#include <thread>

namespace weft::test {

BackgroundProcess::BackgroundProcess(const std::string& script, const std::filesystem::path& folder)
    : id_(fork()) {
    if (id_ < 0) throw std::system_error(errno, std::generic_category(), script);
    if (id_ > 0) return;
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    if (chdir(folder.c_str()) == 0) execlp("bash", "bash", "-c", script.c_str(), nullptr);
    _exit(127);
}

BackgroundProcess::~BackgroundProcess() {
    signal(SIGTERM);
    if (wait() >= 0) return;
    signal(SIGKILL);
    waitpid(id_, nullptr, 0);
}

void BackgroundProcess::signal(int number) const {
    if (!status_) kill(id_, number);
}

std::optional<int> BackgroundProcess::status() {
    int code = 0;
    if (!status_ && waitpid(id_, &code, WNOHANG) == id_)
        status_ = WIFEXITED(code) ? WEXITSTATUS(code) : 128 + WTERMSIG(code);
    return status_;
}

int BackgroundProcess::wait() {
    eventually([this] { return status().has_value(); });
    return status_.value_or(-1);
}

bool eventually(const std::function<bool()>& condition) {
    using namespace std::chrono;
    const auto deadline = steady_clock::now() + minutes(1);
    while (!condition()) {
        if (steady_clock::now() > deadline) return false;
        std::this_thread::sleep_for(milliseconds(30));
    }
    return true;
}

}  // namespace weft::test
