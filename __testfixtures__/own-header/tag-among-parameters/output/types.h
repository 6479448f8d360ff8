#pragma once
struct device;
