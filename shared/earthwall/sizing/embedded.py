def size(request, run):
    return run(request)
