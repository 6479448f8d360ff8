#pragma once
namespace hw { struct Pin { int number; }; }
