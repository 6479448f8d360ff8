struct queue { int length; };
int queue_length(void);
