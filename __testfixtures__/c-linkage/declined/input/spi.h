int spi_read(void);
