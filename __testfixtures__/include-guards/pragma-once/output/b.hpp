#pragma once

struct B {};
