#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <mutex>
#include <utility>

namespace cityshell {

/// A value that is made when it is first read. Copies share it, and any thread may read it.
/// The function that makes it runs under a lock.
template <class T>
class Lazy {
 public:
  Lazy() = default;
  explicit Lazy(T value) : state_(std::make_shared<State>()) {
    state_->value = std::move(value);
    state_->made = true;
  }
  explicit Lazy(std::function<T()> make) : state_(std::make_shared<State>()) {
    state_->make = std::move(make);
  }

  /// False if default-constructed; it then reads as T{}.
  [[nodiscard]] bool exists() const { return state_ != nullptr; }
  [[nodiscard]] bool isMade() const { return state_ && state_->made; }

  const T& operator*() const {
    static const T kNothing{};
    if (!state_) return kNothing;
    if (!state_->made) {
      const std::scoped_lock lock(state_->mutex);
      if (!state_->made) {
        state_->value = state_->make();
        state_->make = nullptr;
        state_->made = true;
      }
    }
    return state_->value;
  }
  const T* operator->() const { return &**this; }

 private:
  struct State {
    std::mutex mutex;
    std::atomic<bool> made = false;
    std::function<T()> make;
    T value{};
  };
  std::shared_ptr<State> state_;
};

}  // namespace cityshell
