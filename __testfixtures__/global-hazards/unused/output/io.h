extern int retries;
int poll_once(void);
int drain(void);
