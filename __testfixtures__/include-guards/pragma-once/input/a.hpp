#pragma once

struct A {};
