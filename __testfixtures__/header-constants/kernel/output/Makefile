obj-$(CONFIG_CODEC) += codec.o
codec-y := core.o mixer.o
codec-$(CONFIG_CODEC_DEBUG) += gains.o
obj-$(CONFIG_BRIDGE) += bridge.o
