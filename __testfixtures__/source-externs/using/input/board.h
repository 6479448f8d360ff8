#pragma once
namespace board { int id(); }
