#pragma once

// This is the documented path of `fitModel`.
#include "permsphere/fitting/fit.hpp"
