mutlin_test(content USES kernel/content)
