#pragma once

#include <QImage>
#include <QObject>
#include <QProcess>
#include <QTemporaryDir>
#include <QTimer>

#include <functional>

namespace frontlab::ui {

/// Writes an animation one frame at a time, between the window's events. A path that ends in .png gives
/// NAME-0000.png, NAME-0001.png, …; .mp4, .webm and .gif give a video through ffmpeg. Destroying it cancels
/// it, and a cancelled export leaves nothing behind. Nor does one whose program is told to end.
class AnimationExport : public QObject {
    Q_OBJECT

public:
    /// Throws BadInput or WriteFailure before any frame is drawn.
    AnimationExport(const QString& path, int frames, int perSecond, std::function<QImage(int)> drawFrame,
                    QObject* parent = nullptr);
    ~AnimationExport() override;

    static bool canMakeVideo();
    int frameCount() const { return frames_; }

signals:
    void progressed(int frames);
    /// The message is empty if all went well.
    void finished(const QString& failure);

private:
    void writeNext();
    void clearAway();
    void encode();
    void deliver();
    QString framePath(int frame) const;

    QString path_;
    bool video_;
    int frames_;
    int perSecond_;
    int written_ = 0;
    std::function<QImage(int)> drawFrame_;
    QTemporaryDir scratch_;
    QProcess encoder_;
    QTimer ticker_;
    QTimer watch_; ///< For a request to end the program.
};

} // namespace frontlab::ui
