#pragma once
struct device { int id; };
